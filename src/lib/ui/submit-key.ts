/** A text field's `onkeydown`, which takes Ctrl+Enter or Cmd+Enter for its button. */
export function onSubmitKey(submit: () => unknown): (event: KeyboardEvent) => void {
  return (event) => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) submit();
  };
}
