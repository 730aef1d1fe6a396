export const promptViews = { messages: 'Messages', request: 'Request' } as const;

/** What the Prompt tab's body and its actions in the tab bar have in common. */
export const promptView = $state({
  shown: 'messages' as keyof typeof promptViews,
  /** The exact request, once it is worked out. */
  request: undefined as string | undefined,
});
