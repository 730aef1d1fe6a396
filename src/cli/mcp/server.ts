import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import { GetPromptRequestSchema, ListPromptsRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import { version } from '../../../package.json';
import { openFolder } from './folder.ts';
import { getPrompt, listPrompts } from './prompts.ts';
import { tools } from './tools.ts';

/** Each request reads the folder afresh, so that no answer is stale. */
export async function startServer(root: string | undefined): Promise<void> {
  const mcp = new McpServer({ name: 'parlance', version }, { capabilities: { prompts: { listChanged: true } } });
  for (const [name, { description, input, run }] of Object.entries(tools)) {
    const annotations = { readOnlyHint: true, openWorldHint: false };
    mcp.registerTool(name, { description, inputSchema: input, annotations }, async (args) => {
      const folder = openFolder(root);
      const result = await folder.settle(() => run(args, folder));
      if (name === 'reload') await mcp.server.sendPromptListChanged();
      return { content: [{ type: 'text', text: JSON.stringify(result) }], structuredContent: { ...result } };
    });
  }
  mcp.server.setRequestHandler(ListPromptsRequestSchema, () => ({ prompts: listPrompts(openFolder(root)).prompts }));
  mcp.server.setRequestHandler(GetPromptRequestSchema, ({ params }) =>
    getPrompt(openFolder(root), params.name, params.arguments),
  );
  await mcp.connect(new StdioServerTransport());
}
