// Small choices that the browser remembers. The page works without them where it may not.

type Name = "theme" | "language" | "lane" | "rollHeight" | "guideWidth" | "guide" | "lastSong";

export function recall(name: Name): string | null {
  try {
    return localStorage.getItem(`gosen.${name}`);
  } catch {
    return null;
  }
}

export function remember(name: Name, value: string): void {
  try {
    localStorage.setItem(`gosen.${name}`, value);
  } catch {
    // Storage is forbidden or full.
  }
}
