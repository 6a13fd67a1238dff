## The search for an input

help-search = Try many inputs, and print the simplest on which the two differ
search-found = The runs differ on the input “{ $input }”, the simplest found in { $count ->
    [one] 1 try
   *[other] { $count } tries
    }:
search-needs-no-input = The runs differ, with no input:
search-found-nothing = No difference was found on { $count ->
    [one] the 1 input
   *[other] the { $count } inputs
    } tried.
search-proves-nothing = Nothing could be compared: the reference has no result on { $count ->
    [one] the 1 input
   *[other] any of the { $count } inputs
    } tried.
search-undefined = { $count ->
    [one] 1 input was
   *[other] { $count } inputs were
    } passed over because the reference is undefined there: it fails, or uses a value that it never set.
search-unfinished = { $count ->
    [one] 1 input was
   *[other] { $count } inputs were
    } passed over because the reference did not end in time.

## Where a difference starts

divergence = your run first goes astray at step { $step }. { $why }
divergence-in-the-listing = this is where its instructions stop matching the reference's

## The window

comparison-given-differs = The runs differ on the values in the Input pane:
comparison-given-input = On the values in the Input pane: { $outcome }
comparison-needs-input = To compare them on values of your own, type those in the Input pane.
comparison-mine = { $name } (yours)
comparison-reference = { $name } (reference)
comparison-debug-cause = Debug where it starts
comparison-debug-symptom = Debug where it shows
comparison-debug-hint = Puts this input in the Input pane, runs your code and pauses just before that step.
comparison-banner = The reference { $expected }. At step { $step }, your code { $got }.
comparison-show = Show the listings
