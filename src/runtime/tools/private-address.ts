/** The IPv4 ranges that are not on the public internet, from IANA's list of special purposes. */
const privateRanges = [
  '0.0.0.0/8',
  '10.0.0.0/8',
  '100.64.0.0/10',
  '127.0.0.0/8',
  '169.254.0.0/16',
  '172.16.0.0/12',
  '192.0.0.0/24',
  '192.0.2.0/24',
  '192.168.0.0/16',
  '198.18.0.0/15',
  '198.51.100.0/24',
  '203.0.113.0/24',
  '224.0.0.0/3',
];

/** A name with no dot, or with an ending that only a local network answers for. */
const localName = /^[^.]*$|\.(localhost|local|localdomain|internal|intranet|private|corp|home|lan|arpa)$/;

function numberOf(dotted: string): number {
  return dotted.split('.').reduce((sum, part) => sum * 256 + Number(part), 0);
}

function isPrivateV4(address: number): boolean {
  return privateRanges.some((range) => {
    const [start = '', bits] = range.split('/');
    const offset = address - numberOf(start);
    return offset >= 0 && offset < 2 ** (32 - Number(bits));
  });
}

function isPrivateV6(text: string): boolean {
  const [head = [], tail = []] = text.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  const [first = 0, second = 0] = groups.map((group) => parseInt(group, 16));
  const v4At = (index: number): number => parseInt(groups[index]!, 16) * 0x10000 + parseInt(groups[index + 1]!, 16);
  // Mapped, NAT64 and 6to4 addresses lead to the IPv4 address inside them.
  if (/^(0:0:0:0:0:ffff|64:ff9b:0:0:0:0):/.test(groups.join(':'))) return isPrivateV4(v4At(6));
  if (first === 0x2002) return isPrivateV4(v4At(1));
  const isGlobal = first >= 0x2000 && first < 0x3fff;
  return !isGlobal || (first === 0x2001 && (second < 0x200 || second === 0xdb8));
}

/** Whether a host name or an IP address is of this machine or of a private network. What cannot be read counts as one. */
export function isPrivateHost(host: string): boolean {
  const address = `https://${host.includes(':') && !host.startsWith('[') ? `[${host}]` : host}`;
  if (!URL.canParse(address)) return true;
  // The parser brings every spelling of a number, such as `0x7f.1`, to one form.
  const name = new URL(address).hostname.replace(/\.+$/, '');
  if (name.startsWith('[')) return isPrivateV6(name.slice(1, -1));
  return /^[\d.]+$/.test(name) ? isPrivateV4(numberOf(name)) : localName.test(name);
}
