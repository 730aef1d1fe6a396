import { defaultTreeAdapter as tree, type DefaultTreeAdapterTypes as Dom } from 'parse5';

export type Element = Dom.Element;

export function childrenOf({ childNodes }: Dom.ParentNode): Element[] {
  return childNodes.filter((node) => tree.isElementNode(node));
}

export function parentOf({ parentNode }: Dom.ChildNode): Element | undefined {
  return parentNode && tree.isElementNode(parentNode) ? parentNode : undefined;
}

/** The outermost elements with one of those tags, at any depth. */
export function find(parent: Element, ...tags: string[]): Element[] {
  return childrenOf(parent).flatMap((child) => (tags.includes(child.tagName) ? child : find(child, ...tags)));
}

export function attribute({ attrs }: Element, wanted: string): string | undefined {
  return attrs.find(({ name }) => name === wanted)?.value;
}

export function has(element: Element, name: string): boolean {
  return attribute(element, name) !== undefined;
}

export function classesOf(element: Element): string[] {
  return attribute(element, 'class')?.split(/\s+/) ?? [];
}

export function textIn(node: Dom.ChildNode): string {
  return tree.isTextNode(node) ? node.value : tree.isElementNode(node) ? node.childNodes.map(textIn).join('') : '';
}
