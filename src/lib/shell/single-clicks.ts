// One click does one thing. The second half of a double click would land on whatever the first has put under the
// pointer: Stop in place of Run, the next question, the next row's ×. So no control of the page is given it.

export function ignoreRepeatedClick(event: MouseEvent): void {
  if (event.detail < 2 || (event.target as Element).closest('[data-repeats]')) return;
  event.preventDefault();
  event.stopPropagation();
}

/** Enter that is held down on a button clicks it over and over. */
export function ignoreHeldEnter(event: KeyboardEvent): void {
  if (event.repeat && event.key === 'Enter' && event.target instanceof HTMLButtonElement) event.preventDefault();
}
