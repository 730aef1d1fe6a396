// One request over HTTP, as code in three languages. Whatever a person wrote stands only in string literals.

import { isObject, type Json } from '../../core/base/json.ts';

/** A header's value that ends in the key, which the code reads from the environment. */
export interface KeyHeader {
  prefix: string;
  variable: string;
}

/** A POST that another program can send. */
export interface PortableRequest {
  url: string;
  headers: Record<string, string | KeyHeader>;
  body: Json;
}

interface Language {
  step: string;
  constants: Record<string, string>;
  key(name: string): string;
  variable(name: string): string;
}

const javaScript: Language = {
  step: '  ',
  constants: {},
  // Written plainly, `__proto__` would set the prototype.
  key: (name) => (name === '__proto__' ? `["${name}"]` : /^[a-z_]\w*$/i.test(name) ? name : JSON.stringify(name)),
  variable: (name) => `process.env.${name}`,
};

const python: Language = {
  step: '    ',
  constants: { true: 'True', false: 'False', null: 'None' },
  key: (name) => JSON.stringify(name),
  variable: (name) => `os.environ["${name}"]`,
};

function enclosed([open, close]: string, items: readonly string[], { step }: Language): string {
  const lines = items.map((item) => `${step}${item.replaceAll('\n', `\n${step}`)},\n`);
  return `${open}${items.length ? '\n' : ''}${lines.join('')}${close}`;
}

/** Both languages read a string of JSON as JSON does. */
function literal(value: Json, language: Language): string {
  if (Array.isArray(value)) {
    const items = value.map((item) => literal(item, language));
    return enclosed('[]', items, language);
  }
  if (!isObject(value)) return language.constants[JSON.stringify(value)] ?? JSON.stringify(value);
  const fields = Object.entries(value).map(([name, item]) => `${language.key(name)}: ${literal(item, language)}`);
  return enclosed('{}', fields, language);
}

function headersIn({ headers }: PortableRequest, language: Language): string {
  const fields = Object.entries(headers).map(([name, value]) => {
    const parts =
      typeof value === 'string'
        ? [JSON.stringify(value)]
        : [value.prefix && JSON.stringify(value.prefix), language.variable(value.variable)];
    return `${JSON.stringify(name)}: ${parts.filter(Boolean).join(' + ')}`;
  });
  return enclosed('{}', fields, language);
}

function shellWord(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** The shell reads nothing in a quoted here-document, and no line of JSON can be its last. */
function asCurl({ url, headers, body }: PortableRequest): string {
  const flags = Object.entries(headers).map(([name, value]) =>
    typeof value === 'string' ? shellWord(`${name}: ${value}`) : `"${name}: ${value.prefix}$${value.variable}"`,
  );
  const lines = [`curl --silent --show-error --globoff ${shellWord(url)}`, ...flags.map((flag) => `--header ${flag}`)];
  return `${lines.join(' \\\n  ')} \\\n  --data-binary @- <<'JSON'\n${JSON.stringify(body, null, 2)}\nJSON\n`;
}

function asJavaScript(request: PortableRequest): string {
  return `const url = ${JSON.stringify(request.url)};
const headers = ${headersIn(request, javaScript)};
const body = ${literal(request.body, javaScript)};

const response = await fetch(url, { method: "POST", headers, body: JSON.stringify(body) });
if (!response.ok) throw new Error(\`\${response.status}: \${await response.text()}\`);
console.log(await response.text());
`;
}

function asPython(request: PortableRequest): string {
  const hasKey = Object.values(request.headers).some((value) => typeof value !== 'string');
  return `import json
${hasKey ? 'import os\n' : ''}import sys
import urllib.error
import urllib.request

url = ${JSON.stringify(request.url)}
headers = ${headersIn(request, python)}
body = ${literal(request.body, python)}

request = urllib.request.Request(url, json.dumps(body).encode(), headers)
try:
    with urllib.request.urlopen(request) as response:
        print(response.read().decode())
except urllib.error.HTTPError as error:
    sys.exit(f"{error.code}: {error.read().decode()}")
`;
}

export const requestWriters = { curl: asCurl, javascript: asJavaScript, python: asPython };
