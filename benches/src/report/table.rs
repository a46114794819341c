//! Columns of plain text.

/// Indented lines, each column as wide as its widest cell. The columns in `left` are set flush left.
pub(super) fn render(
    heading: &[impl AsRef<str>],
    lines: impl Iterator<Item = Vec<String>>,
    left: &[usize],
) -> String {
    let heading: Vec<String> = heading.iter().map(|cell| cell.as_ref().into()).collect();
    let lines: Vec<Vec<String>> = [heading].into_iter().chain(lines).collect();
    let mut text = String::new();
    for line in &lines {
        for (column, cell) in line.iter().enumerate() {
            let width = lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0);
            text += &if left.contains(&column) {
                format!("  {cell:<width$}")
            } else {
                format!("  {cell:>width$}")
            };
        }
        text.truncate(text.trim_end_matches(' ').len());
        text.push('\n');
    }
    text
}
