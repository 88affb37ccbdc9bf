export const DEFAULT_BLOCK_RULES = '*.save,*.delete,*.remove,*.purge,*.drop,*.truncate,*.destroy';

/** Drops what must make no difference to a match: letter case, and spaces at the ends or beside a dot. */
function normalize(name: string): string {
  return name
    .split('.')
    .map((part) => part.trim().toLowerCase())
    .join('.');
}

export function splitRules(text: string): string[] {
  return text.split(',').map(normalize).filter(Boolean);
}

/** False for the mistakes that would block nothing: a bare `delete`, or two rules with no comma between. */
export function isUsableRule(rule: string): boolean {
  return /[.*]/.test(rule) && !/\s/.test(rule);
}

function matches(rule: string, name: string): boolean {
  const [head = '', ...parts] = rule.split('*');
  const tail = parts.pop();
  if (tail === undefined) return name === head;
  if (!name.startsWith(head)) return false;
  let position = head.length;
  for (const part of parts) {
    const found = name.indexOf(part, position);
    if (found < 0) return false;
    position = found + part.length;
  }
  return name.slice(position).endsWith(tail);
}

/** The first rule that matches `context.operation`. Only `*` is special, and it spans dots. */
export function blockingRule(rules: string[], context: string, operation: string): string | undefined {
  const name = normalize(`${context}.${operation}`);
  return rules.find((rule) => matches(rule, name));
}
