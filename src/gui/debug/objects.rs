//! A tree of variables and the objects that they point to. It opens one level at a time, since a linked list
//! may be circular.

use std::collections::BTreeMap;

use egui::{Rect, Ui, pos2, vec2};
use mvd_machine::{Binding, Machine, Object, Place};

use super::places::show_place_menu;
use crate::gui::action::Env;
use crate::gui::model::Workspace;
use crate::gui::theme;
use crate::gui::widgets::{Arrow, RowList, TextPainter, arrow, focusable};

pub const ROW_HEIGHT: f32 = 21.0;
const INITIAL_MEMBERS_SHOWN: usize = 16;
const INDENT: f32 = 14.0;

/// Identifies a row of the tree by the addresses of the cells that lead to it from a root.
type AddressPath = Vec<usize>;

#[derive(Default)]
pub struct State {
    /// How many members are shown of each object that the user has opened or closed.
    shown: BTreeMap<AddressPath, usize>,
}

pub struct TreeRoot<'a> {
    pub address: usize,
    pub object: Option<&'a Object>,
    pub starts_open: bool,
}

enum RowContent {
    /// The root with this index, which the caller draws.
    Root(usize),
    Member(Box<Binding>),
    /// The link that shows more members.
    More,
}

struct TreeRow {
    path: AddressPath,
    /// How many members of the row's object are shown: 0 while it is closed, and `None` if it is no object.
    shown: Option<usize>,
    content: RowContent,
}

pub struct ObjectTree {
    lines: Vec<TreeRow>,
}

impl ObjectTree {
    pub fn new<'a>(machine: &dyn Machine, roots: impl Iterator<Item = TreeRoot<'a>>, state: &State) -> Self {
        let mut tree = Self { lines: Vec::new() };
        for (index, TreeRoot { address, object, starts_open }) in roots.enumerate() {
            let initial_count = if starts_open { INITIAL_MEMBERS_SHOWN } else { 0 };
            tree.add(
                machine,
                (vec![address], RowContent::Root(index)),
                object.map(|object| (object.clone(), initial_count)),
                state,
            );
        }
        tree
    }

    fn add(
        &mut self,
        machine: &dyn Machine,
        (path, content): (AddressPath, RowContent),
        object: Option<(Object, usize)>,
        state: &State,
    ) {
        let shown = object
            .as_ref()
            .map(|&(_, initial_count)| state.shown.get(&path).copied().unwrap_or(initial_count));
        self.lines.push(TreeRow { path: path.clone(), shown, content });
        let Some(((object, _), count @ 1..)) = object.zip(shown) else { return };
        let members = machine.members(&object, count + 1);
        let has_more = members.len() > count;
        for member in members.into_iter().take(count) {
            let inner = [&path[..], &[member.address]].concat();
            let object = member.object.clone();
            self.add(
                machine,
                (inner, RowContent::Member(Box::new(member))),
                object.map(|object| (object, 0)),
                state,
            );
        }
        if has_more {
            self.lines.push(TreeRow { path, shown, content: RowContent::More });
        }
    }

    pub fn height(&self) -> f32 {
        self.lines.len() as f32 * ROW_HEIGHT + 10.0
    }

    /// Draws the tree. `root` draws the root that has the given index, and returns its name.
    pub fn show(
        &self,
        ui: &mut Ui,
        env: &Env<'_>,
        workspace: &Workspace,
        state: &mut State,
        root: impl Fn(&Ui, usize, Rect) -> String,
    ) {
        RowList { count: self.lines.len(), height: ROW_HEIGHT, ..RowList::default() }.show(ui, |ui, rows| {
            for &(row, rect) in rows {
                let TreeRow { path, shown, content } = &self.lines[row];
                let indent = ((path.len() - 1) as f32 * INDENT).min(rect.width() / 2.0);
                let (handle, rest) =
                    rect.shrink2(vec2(8.0, 0.0)).split_left_right_at_x(rect.left() + 24.0 + indent);
                let name = match content {
                    RowContent::Root(index) => root(ui, *index, rest),
                    RowContent::Member(member) => variable(ui, env, workspace, member, (row, rest)),
                    RowContent::More => {
                        let label = env.locale.text("show-more");
                        TextPainter(theme::text(12.0), env.theme.accent).left(
                            ui.painter(),
                            rest.left_center() + vec2(INDENT, 0.0),
                            rest.right(),
                            &label,
                        );
                        if focusable(ui, rest, ("more", row), || label.clone()).clicked() {
                            state.shown.insert(path.clone(), shown.unwrap_or_default() * 4);
                        }
                        continue;
                    }
                };
                let Some(shown) = *shown else { continue };
                let sign = if shown == 0 { Arrow::Right } else { Arrow::Down };
                arrow(ui.painter(), pos2(handle.right() - 9.0, handle.center().y), sign, env.theme.muted);
                if focusable(ui, handle, ("open", row), || format!("{name} {{…}}")).clicked() {
                    state.shown.insert(path.clone(), if shown == 0 { INITIAL_MEMBERS_SHOWN } else { 0 });
                }
            }
        });
    }
}

/// Draws a row such as `name = 65 'A'`, with the type at the far end, and returns the name. The number is
/// always shown, since programs mix types.
pub fn variable(
    ui: &Ui,
    env: &Env<'_>,
    workspace: &Workspace,
    binding: &Binding,
    (id, rect): (usize, Rect),
) -> String {
    let theme = env.theme;
    let painter = ui.painter();
    let place = Place::Cell(binding.address);
    if workspace.session().is_some_and(|session| session.display.was_written(place)) {
        painter.rect_filled(rect.expand2(vec2(3.0, -1.0)), 4, theme.written);
    }
    let value = binding
        .values
        .first()
        .and_then(Option::as_ref)
        .map_or("?".to_owned(), |value| workspace.spell(value));
    let reading = binding.reading.as_ref().map(|reading| env.locale.say(reading)).unwrap_or_default();
    let type_name = binding
        .object
        .as_ref()
        .map(|it| &it.type_name)
        .or(binding.type_name.as_ref())
        .map_or("", String::as_str);
    let colour = if workspace.watches().contains(&binding.address) { theme.error } else { theme.text };
    let code = TextPainter(theme::code(12.5), colour);
    let value_text = format!(" = {value} ");
    let name = code.left(
        painter,
        rect.left_center(),
        rect.right() - code.width(painter, &value_text),
        &binding.name,
    );
    let number = code.left(painter, pos2(name.right(), rect.center().y), f32::INFINITY, &value_text);
    let end = TextPainter(theme::code(12.5), theme.number).left(
        painter,
        pos2(number.right(), rect.center().y),
        rect.right(),
        &reading,
    );
    let type_style = TextPainter(theme::text(11.5), theme.muted);
    if end.right().max(number.right()) + 10.0 + type_style.width(painter, type_name) < rect.right() {
        type_style.right(painter, rect.right_center(), type_name);
    }
    let text = format!("{type_name} {} = {value} {reading}", binding.name).trim().to_owned();
    show_place_menu(
        &focusable(ui, rect, ("member", id), || text.clone()).on_hover_text(&text),
        env,
        workspace,
        place,
    );
    binding.name.clone()
}
