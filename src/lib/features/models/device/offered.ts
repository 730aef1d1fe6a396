export const hub = 'huggingface.co';

/** A model that the picker offers to download. Another file would need another id, as cached replies go by it. */
export interface Offer {
  id: string;
  label: string;
  about: string;
  maker: string;
  licence: string;
  repository: string;
  /** A commit, so that the file cannot change under its address. */
  revision: string;
  file: string;
  bytes: number;
  /** A download is checked against it, and a copy from disk is known by it. */
  sha256: string;
}

export const offered: Offer[] = [
  {
    id: 'qwen3-0.6b',
    label: 'Qwen3 0.6B',
    about: 'The one to start with. It knows many languages.',
    maker: 'Alibaba’s Qwen team',
    licence: 'Apache 2.0',
    repository: 'unsloth/Qwen3-0.6B-GGUF',
    revision: '50968a4468ef4233ed78cd7c3de230dd1d61a56b',
    file: 'Qwen3-0.6B-Q4_K_M.gguf',
    bytes: 396_705_472,
    sha256: 'ac2d97712095a558e31573f62f466a3f9d93990898b0ec79d7c974c1780d524a',
  },
  {
    id: 'smollm2-360m',
    label: 'SmolLM2 360M',
    about: 'Simpler, and needs less memory. English only.',
    maker: 'Hugging Face',
    licence: 'Apache 2.0',
    repository: 'HuggingFaceTB/SmolLM2-360M-Instruct-GGUF',
    revision: '593b5a2e04c8f3e4ee880263f93e0bd2901ad47f',
    file: 'smollm2-360m-instruct-q8_0.gguf',
    bytes: 386_404_992,
    sha256: '48ab3034d0dd401fbc721eb1df3217902fee7dab9078992d66431f09b7750201',
  },
  {
    id: 'qwen3-1.7b',
    label: 'Qwen3 1.7B',
    about: 'Better and slower. For a laptop with 8 GB.',
    maker: 'Alibaba’s Qwen team',
    licence: 'Apache 2.0',
    repository: 'ggml-org/Qwen3-1.7B-GGUF',
    revision: 'daeb8e2d528a760970442092f6bf1e55c3b659eb',
    file: 'Qwen3-1.7B-Q4_K_M.gguf',
    bytes: 1_282_439_264,
    sha256: 'd2387ca2dbfee2ffabce7120d3770dadca0b293052bc2f0e138fdc940d9bc7b5',
  },
];

export function addressOf({ repository, revision, file }: Offer): string {
  return `https://${hub}/${repository}/resolve/${revision}/${file}`;
}
