/** Without the mark, Excel takes the file for its own code page. */
const byteOrderMark = '\uFEFF';

export function downloadText(stem: string, format: string, text: string): void {
  download(`${stem}.${format}`, format === 'csv' ? byteOrderMark + text : text);
}

/** Hands a file to the browser to save. */
export function download(name: string, data: string | Uint8Array | Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([data as BlobPart], { type: 'application/octet-stream' }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
