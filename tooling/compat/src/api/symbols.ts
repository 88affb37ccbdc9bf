import ts from 'typescript';

const { ModifierFlags, ObjectFlags, SymbolFlags, TypeFlags } = ts;

function hasModifier(declaration: ts.Declaration | undefined, flags: ts.ModifierFlags): boolean {
  return declaration !== undefined && (ts.getCombinedModifierFlags(declaration) & flags) !== 0;
}

export const isOptional = (member: ts.Symbol): boolean => (member.flags & SymbolFlags.Optional) !== 0;

export const isAbstract = (symbol: ts.Symbol | undefined): boolean =>
  hasModifier(symbol?.valueDeclaration, ModifierFlags.Abstract);

export const isReadonly = (member: ts.Symbol): boolean =>
  hasModifier(member.valueDeclaration, ModifierFlags.Readonly) ||
  (member.flags & SymbolFlags.Accessor) === SymbolFlags.GetAccessor;

/** 0 is public, 1 protected and 2 private. */
export function privacyOf(declaration: ts.Declaration | undefined): number {
  if (hasModifier(declaration, ModifierFlags.Private)) return 2;
  return hasModifier(declaration, ModifierFlags.Protected) ? 1 : 0;
}

/** The members that a program or its subclasses can use. */
export function membersOf(type: ts.Type): Map<string, ts.Symbol> {
  const usable = type
    .getProperties()
    .filter(({ name, valueDeclaration }) => !name.startsWith('#') && privacyOf(valueDeclaration) < 2)
    .filter(({ flags }) => !(flags & SymbolFlags.Prototype));
  // The compiler names a member such as [Symbol.dispose] "__@dispose@12".
  return new Map(usable.map((member) => [member.name.replace(/^__@(\w+)@\d+$/, '[$1]'), member]));
}

/** The generic type that this one is an instance of, such as `Promise<T>` for `Promise<string>`. */
export function targetOf(type: ts.Type): ts.GenericType | undefined {
  const isReference =
    type.flags & TypeFlags.Object && (type as ts.ObjectType).objectFlags & ObjectFlags.Reference;
  return isReference ? (type as ts.TypeReference).target : undefined;
}

/** Whether a type is a class or an interface of the standard library or of a dependency. */
export function isThirdParty(type: ts.Type): boolean {
  const symbol = type.getSymbol();
  if (!symbol || !(symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface))) return false;
  return symbol.declarations?.[0]?.getSourceFile().fileName.includes('/node_modules/.pnpm/') ?? false;
}

/** The name under which a type was declared. A type of the standard library, such as `Record`, has none. */
export function declaredName(type: ts.Type): string | undefined {
  const symbol = type.aliasSymbol ?? type.getSymbol();
  const isNamed =
    symbol && symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.TypeAlias);
  const file = symbol?.declarations?.[0]?.getSourceFile().fileName;
  return isNamed && !file?.includes('/typescript/lib/') ? symbol.name : undefined;
}

export function typeParametersOf(symbol: ts.Symbol): readonly ts.TypeParameterDeclaration[] {
  const [declaration] = symbol.declarations ?? [];
  return (declaration as ts.InterfaceDeclaration | undefined)?.typeParameters ?? [];
}

export function parametersOf(signature: ts.Signature): {
  list: ts.Symbol[];
  required: number;
  rest: boolean;
} {
  const list = signature.getParameters();
  const nodes = list.map(({ valueDeclaration }) => valueDeclaration as ts.ParameterDeclaration | undefined);
  return {
    list,
    required: nodes.filter((node) => !node?.questionToken && !node?.dotDotDotToken).length,
    rest: nodes.at(-1)?.dotDotDotToken !== undefined,
  };
}
