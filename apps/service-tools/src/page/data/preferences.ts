type Preference = 'theme' | 'environment';

// A browser that blocks storage throws on any use of it. Preferences are then not kept.

export function recall(name: Preference): string | undefined {
  try {
    return localStorage.getItem(`sst.${name}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(name: Preference, value: string): void {
  try {
    localStorage.setItem(`sst.${name}`, value);
  } catch {}
}
