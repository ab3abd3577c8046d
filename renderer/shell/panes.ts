/** Moves the focus to the next or the previous pane: to its chosen row or tab if it has one, else to its first control. */
export function focusPane(direction: 1 | -1): void {
  const panes = [...document.querySelectorAll<HTMLElement>('[data-pane]')];
  const current = panes.findIndex((pane) => pane.contains(document.activeElement));
  const pane = panes.at((current < 0 ? Math.min(direction, 0) : current + direction) % panes.length);
  const targets = ['[aria-selected="true"]', '[tabindex="0"]', ':is(input, select, textarea, button):enabled'];
  for (const selector of targets) {
    pane?.querySelector<HTMLElement>(selector)?.focus();
    if (pane?.contains(document.activeElement)) return;
  }
  pane?.focus();
}
