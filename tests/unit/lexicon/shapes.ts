/** One small glossary in many shapes. Each defines Berth (aliases dock, slot) and then Pilot (none). */
export const shapes: Record<string, string> = {
  table: `# Harbour

## Places

| Term | Definition | Aliases to avoid |
| --- | --- | --- |
| **Berth** | Where a **ship** lies. | dock, slot (old name, still on signs) |
| **Pilot** | Guides a ship in. | — |

| Date | Term | Change |
| --- | --- | --- |
| **May** | Berth | Added |
`,
  'padded table, in another order': `| Avoid            | CANONICAL TERM | Owner | Meaning            |
|:-----------------|:--------------:|-------|--------------------|
| "dock"; "slot".  | \`Berth\`        | Ana   | Where a ship lies. |
| n/a              | Pilot          | Bo    | Guides a ship in.  |
`,
  'table with no outer pipes and a short row': `Term | Meaning | Avoid
--- | --- | ---
Berth | Where a ship lies. | _dock_ / _slot_,
Pilot | Guides a ship in.`,
  'table in another language': `|Käsite|Selitys|Vältä|
|-|-|-|
|**Berth** (**B**)|Where a ship lies.|“dock”、\`slot\`（vanha）|
|**Pilot**|Guides a ship in.||
`,
  'bold names': `---
title: Harbour
---
# Harbour

**Note:** keep this short.

## Language

**Berth** (or **B**):
Where a ship
lies.
_Avoid_: dock, slot (an old name that
is still on signs).

<!-- **Tug**: Not yet agreed. -->

**Pilot**:
Guides a ship in.

\`\`\`md
**Example term**: Only an example.
\`\`\`

## Relationships

- **Pilot**: boards before the **Berth**.
`,
  'colons inside the bold': '**Berth:** Where a ship lies.\n**Avoid:** dock, slot\n\n**Pilot:** Guides a ship in.\n',
  bullets: '# Words\n\n- **Berth** — Where a ship lies.\n  - _Avoid_: dock, slot\n- **Pilot** — Guides a ship in.\n',
  'numbers, with aliases on the same line':
    '1. **Berth**: Where a ship lies. *Avoid:* dock, slot\n2. **Pilot**: Guides a ship in.\n',
  'definition list': '**Berth**\n: Where a ship lies.\n_Avoid_: dock, slot\n\n**Pilot**\n: Guides a ship in.\n',
  headings: `# Harbour

## Places

### Berth

Where a ship lies.

**Example:** Berth 4.

**Aliases to avoid:**

- dock — too vague, say the crews
- slot

### Pilot

Guides a ship in.
`,
  'headings with labels': `## Term: Berth
- **Definition:** Where a ship lies.
- **Aliases to avoid:** dock, slot
- **Owner:** Ana

---

## Term: Pilot
- **Definition:** Guides a ship in.
`,
  'headings with aliases on the next line':
    '### Berth\nWhere a ship lies.\n\n**Aliases to avoid:**\ndock, slot\n\n### Pilot\nGuides a ship in.\n',
};

/** The same terms, in shapes that have no place for aliases yet. */
export const shapesWithoutAliases: Record<string, string> = {
  'table with priorities': `| Term      | Definition         | Priority |
| --------- | ------------------ | -------- |
| **Berth** | Where a ship lies. | high     |
| **Pilot** | Guides a ship in.  |
`,
  'table with notes': 'Term | Notes\n-|-\nBerth | Where a ship lies.\nPilot | Guides a ship in.\n',
  'headings and prose': '# Harbour\n\nOur words.\n\n## Berth\n\nWhere a ship lies.\n\n## Pilot\n\nGuides a ship in.\n',
  'underlined headings': 'Harbour\n=======\n\nBerth\n-----\nWhere a ship lies.\n\nPilot\n-----\nGuides a ship in.\n',
};

export const globalLexicon = `# My words

## Domain: harbour   # since May

**Applies when:**  # any of these
- Project deps include: tidecalc, \`@port/*\`  # not tidecalc-cli
- README mentions any of: berth, tide table, tide, C#, 码头
- File extensions present: .ais, *.chart
- Explicit override: a line \`domain: harbour\`

### Places

| Term | Definition | Aliases to avoid |
| --- | --- | --- |
| **Berth** | Where a ship lies. | dock |
| **Draft** | How deep a ship sits. | |

### Relationships
- A **Berth** has a greatest
  **Draft**.

### Flagged ambiguities
- "port" and "side" meant both the harbour and "left"; say **Berth**.
- **Tonnage**: weight or volume.

### Example dialogue
> **Ana:** Is the **Berth**
> free?
> **Bo:** At six.

## Domain: C#

### Applies when
- Dependencies: Newtonsoft.Json

### Terms
**Draft**: A pull request that is not ready.
`;
