/** A `VALIDATION_ERROR`'s `details`: the problems, in the shape of the payload. */
export interface ErrorTree {
  errors: string[];
  properties?: Record<string, ErrorTree>;
  items?: (ErrorTree | null)[];
  /** With Zod, a tree for each alternative of a union. */
  unionErrors?: ErrorTree[];
}

/** One problem of a Standard Schema validator. */
export interface ValidationIssue {
  message: string;
  path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
  /** A union's alternatives in Zod 4, with paths from the union. */
  errors?: unknown;
  /** The same in Zod 3, with paths from the root. */
  unionErrors?: { issues: ValidationIssue[] }[];
  code?: unknown;
}

/** So that a large payload gets a small answer. */
const MAX_PROBLEMS = 100;
/** Past it an index counts as a property, or one issue could cost millions of nulls. */
const MAX_INDEX = 10_000;

function pathOf({ path = [] }: ValidationIssue): PropertyKey[] {
  // Not map(): a validator's path may be a subclass of Array.
  return Array.from(path, (step) => (typeof step === 'object' ? step.key : step));
}

function descend(tree: ErrorTree, key: PropertyKey): ErrorTree {
  if (typeof key !== 'number' || !Number.isInteger(key) || key < 0 || key > MAX_INDEX) {
    // No prototype, as the caller chooses the names.
    const properties: Record<string, ErrorTree> = tree.properties ?? Object.create(null);
    const child = properties[String(key)] ?? { errors: [] };
    properties[String(key)] = child;
    tree.properties = properties;
    return child;
  }
  const items = tree.items ?? [];
  const child = items[key] ?? { errors: [] };
  while (items.length < key) items.push(null);
  items[key] = child;
  tree.items = items;
  return child;
}

/** Arranges a validator's first 100 problems as the `details` of a `ValidationError`. */
export function toErrorTree(all: readonly ValidationIssue[]): ErrorTree {
  let reported = 0;
  const build = (issues: readonly ValidationIssue[], skip: number): ErrorTree => {
    const tree: ErrorTree = { errors: [] };
    for (const issue of issues) {
      if (++reported > MAX_PROBLEMS) break;
      const path = pathOf(issue);
      const at = path.slice(skip).reduce(descend, tree);
      at.errors.push(issue.message);
      if (issue.code !== 'invalid_union') continue;
      const branches = Array.isArray(issue.errors)
        ? issue.errors.map((branch) => build(branch, 0))
        : (issue.unionErrors ?? []).map((branch) => build(branch.issues, path.length));
      if (branches.length > 0) at.unionErrors = (at.unionErrors ?? []).concat(branches);
    }
    return tree;
  };
  return build(all, 0);
}
