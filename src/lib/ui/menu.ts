export interface MenuAction {
  label: string;
  run: () => void;
  /** Makes the item one of a set of choices, and says whether it is the chosen one. */
  checked?: boolean;
  /** A shortcut or a short remark, shown at the right. */
  hint?: string;
}

export type MenuItem = MenuAction | { heading: string } | 'separator';
