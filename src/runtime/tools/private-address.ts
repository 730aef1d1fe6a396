import ipaddr from 'ipaddr.js';

/** A name with no dot, or with an ending that only a local network answers for. */
const localName = /^[^.]*$|\.(localhost|local|localdomain|internal|intranet|private|corp|home|lan|arpa)$/;

/** These lead to the IPv4 address that begins at this byte of them. */
const carriers: Record<string, number> = { ipv4Mapped: 12, rfc6052: 12, '6to4': 2 };

function isPrivateAddress(address: ipaddr.IPv4 | ipaddr.IPv6): boolean {
  const at = carriers[address.range()];
  if (at) return isPrivateAddress(ipaddr.fromByteArray(address.toByteArray().slice(at, at + 4)));
  return address.range() !== 'unicast' || (address.kind() === 'ipv6' && !address.match(ipaddr.parseCIDR('2000::/3')));
}

/** Whether a host name or an IP address is of this machine or of a private network. What cannot be read counts as one. */
export function isPrivateHost(host: string): boolean {
  const address = `https://${host.includes(':') && !host.startsWith('[') ? `[${host}]` : host}`;
  if (!URL.canParse(address)) return true;
  // The parser brings every spelling of a number, such as `0x7f.1`, to one form.
  const name = new URL(address).hostname.replace(/^\[|\]$|\.+$/g, '');
  return ipaddr.isValid(name) ? isPrivateAddress(ipaddr.parse(name)) : localName.test(name);
}
