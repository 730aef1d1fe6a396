/** How the last event of a reply begins, in each protocol. A model's text is within JSON, and cannot pass for one. */
const lastEvents = [
  /\[DONE\]/,
  /\{"type": ?"(?:message_stop|message-end|response\.completed|response\.incomplete)"/,
  /\{"candidates":(?=.*"finishReason":).*"usageMetadata":/,
];
const lastEvent = new RegExp(`^data: ?(?:${lastEvents.map(({ source }) => source).join('|')}).*\\r?\\n\\r?\\n`, 'm');

/**
 * The same response, with a stream that ends at its last event or where the connection breaks. The provider packages
 * report how a reply finished only at the end of its stream, which a server may keep open or reset.
 */
export function endingWithReply(response: Response, onbreak: () => void): Response {
  if (!response.ok || !response.body || !response.headers.get('content-type')?.includes('event-stream'))
    return response;
  const reader = response.body.getReader();
  const decoder = new TextDecoder();
  let event = '';
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { value } = await reader.read().catch(() => (onbreak(), { value: undefined }));
      if (!value) return controller.close();
      controller.enqueue(value);
      event += decoder.decode(value, { stream: true });
      if (lastEvent.test(event)) return controller.close();
      event = event.slice(Math.max(event.lastIndexOf('\n\n'), event.lastIndexOf('\n\r\n'), 0));
    },
    cancel: (reason) => reader.cancel(reason),
  });
  return new Response(body, response);
}
