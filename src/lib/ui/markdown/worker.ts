import { toBlocks } from './blocks.ts';

onmessage = async ({ data }: MessageEvent<string>) => postMessage(await toBlocks(data).catch(() => null));

// The clock on a text starts only now, so that a slow network is not taken for a hard text.
postMessage('ready');
