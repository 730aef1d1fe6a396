import { XmlElement } from '@rgrove/parse-xml';

/** Without its prefix, which each program chooses for itself. */
export function nameOf({ name }: XmlElement): string {
  return name.slice(name.indexOf(':') + 1);
}

export function childrenOf(element: XmlElement | undefined): XmlElement[] {
  return (element?.children ?? []).filter((child) => child instanceof XmlElement);
}

/** The elements at the end of this path of names. */
export function within(element: XmlElement | undefined, name: string, ...deeper: string[]): XmlElement[] {
  const found = childrenOf(element).filter((child) => nameOf(child) === name);
  const [next, ...rest] = deeper;
  return next === undefined ? found : found.flatMap((child) => within(child, next, ...rest));
}

/** The outermost elements of that name, at any depth. */
export function descendants(element: XmlElement | undefined, name: string): XmlElement[] {
  return childrenOf(element).flatMap((child) => (nameOf(child) === name ? child : descendants(child, name)));
}

/** One that has a prefix comes first: a slide has both `r:id` and `id`. */
export function attribute(element: XmlElement | undefined, name: string): string | undefined {
  const attributes = element?.attributes ?? {};
  for (const key in attributes) if (key.endsWith(`:${name}`)) return attributes[key];
  return attributes[name];
}

/** The `val` of the element at the end of this path, which is how Office files hold a setting. */
export function setting(element: XmlElement | undefined, name: string, ...deeper: string[]): string | undefined {
  return attribute(within(element, name, ...deeper)[0], 'val');
}

/** A switch, which is on unless its `val` says otherwise. Undefined if it is not there. */
export function isOn(element: XmlElement | undefined, name: string, ...deeper: string[]): boolean | undefined {
  const [found] = within(element, name, ...deeper);
  return found && !/^(0|false|off)$/.test(attribute(found, 'val') ?? '');
}

/** The nearest element of that name around this one. */
export function closest({ parent }: XmlElement, name: string): XmlElement | undefined {
  if (!(parent instanceof XmlElement)) return undefined;
  return nameOf(parent) === name ? parent : closest(parent, name);
}
