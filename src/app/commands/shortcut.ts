const SYNONYMS: Record<string, string> = { 'Ctrl+Y': 'Ctrl+Shift+Z', '=': '+' };
const SIGNS: Record<string, string> = { Comma: ',', Period: '.' };
const NOT_LATIN = /^[^\p{ASCII}\p{Script=Latin}]+$/u;

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'shiftKey'>;

/** A key whose letter is not Latin goes by its place on the keyboard. */
export function shortcutOf({ key, code, ctrlKey, metaKey, shiftKey }: KeyPress): string {
  const place = /^Key([A-Z])$/.exec(code) ?? (shiftKey ? null : /^Digit(\d)$/.exec(code));
  const sign = NOT_LATIN.test(key) ? (place?.[1] ?? SIGNS[code] ?? key) : key;
  const isLetter = /^[a-z]$/i.test(sign);
  const name = `${ctrlKey || metaKey ? 'Ctrl+' : ''}${shiftKey && isLetter ? 'Shift+' : ''}${isLetter ? sign.toUpperCase() : sign}`;
  return SYNONYMS[name] ?? name;
}
