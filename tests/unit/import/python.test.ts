import { expect, test } from 'vitest';
import { sender } from '../../support/templates.ts';
import { imported } from './imported.ts';
import { samples } from './samples.ts';

test('fields are inputs, and doubled braces are single ones', () => {
  expect(imported('python', 'Summarise {text}').source).toBe('Summarise {{text}}\n');
  const { send } = sender(samples.python, '');
  expect(send({ pot: { name: 'jug' }, share: 0.256, glazes: ['ash'], note: 'Go' })[0].text).toBe(
    'Price the jug at 25.6% off, in ash.\nReply as {"price": {"euros": 3}}, and keep {note.a}.\nGo',
  );
});

test('a format with no counterpart stays text, with a note', () => {
  const { sent, notes } = imported('python', 'Fire {pot}\nat {heat:,}.');
  expect(sent).toContain('at {heat:,}.');
  expect(notes).toEqual([expect.stringMatching(/^Line 2: `\{heat:,\}` has a format/)]);
});

test("LangChain's saved prompt has its partial values as defaults", () => {
  const saved = '_type: prompt\ninput_variables: [pot]\npartial_variables: { heat: low }\ntemplate_path: t.txt';
  const { send, format } = sender(saved, 'a.yaml', { 't.txt': 'Fire {pot} on {heat}.' });
  expect([format, send({ pot: 'a jug' })]).toEqual(['langchain', [{ role: 'user', text: 'Fire a jug on low.' }]]);
});

test('its examples are written out', () => {
  const saved = {
    _type: 'few_shot',
    prefix: 'Opposites.',
    example_prompt: { _type: 'prompt', template: '{word}: {other}' },
    examples: [
      { word: 'wet', other: 'dry' },
      { word: 'hot', other: 'cold' },
    ],
    suffix: '{word}:',
  };
  expect(imported('langchain', JSON.stringify(saved)).source).toBe(
    'Opposites.\n\nwet: dry\n\nhot: cold\n\n{{word}}:\n',
  );
});

test('its chat prompt has turns, a history, and templates of either language', () => {
  const history = [
    { role: 'human', content: 'Hi' },
    { role: 'ai', content: 'Hello' },
  ];
  expect(sender(samples.langchain, '').send({ craft: 'pottery', history, question: 'why?' })).toEqual([
    { role: 'system', text: 'You teach pottery.' },
    { role: 'user', text: 'Hi' },
    { role: 'assistant', text: 'Hello' },
    { role: 'user', text: 'WHY?' },
  ]);
});

test('a history is cut as it asks, and a part that was not saved has a note', () => {
  const messages = [
    { lc: 1, type: 'not_implemented', id: ['FewShotChatMessagePromptTemplate'] },
    { lc: 1, id: ['MessagesPlaceholder'], kwargs: { variable_name: 'history', n_messages: 1 } },
  ];
  const { send, notes } = sender(JSON.stringify({ lc: 1, id: ['ChatPromptTemplate'], kwargs: { messages } }), '');
  const history = ['First', 'Last'].map((content) => ({ role: 'user', content }));
  expect(send({ history })).toEqual([{ role: 'user', text: 'Last' }]);
  expect(notes[0]).toContain('`FewShotChatMessagePromptTemplate` holds no text');
});
