import { expect, it } from 'vitest';
import { shortcutOf } from '../../src/app/commands/shortcut';

it.each([
  ['Russian', { key: 'в', code: 'KeyD' }, 'D'],
  ['Russian', { key: 'Я', code: 'KeyZ', ctrlKey: true, shiftKey: true }, 'Ctrl+Shift+Z'],
  ['Russian', { key: '?', code: 'Digit7', shiftKey: true }, '?'],
  ['Russian', { key: '№', code: 'Digit3', shiftKey: true }, '№'],
  ['Greek', { key: 'υ', code: 'KeyY', metaKey: true }, 'Ctrl+Shift+Z'],
  ['Arabic', { key: 'لا', code: 'KeyB' }, 'B'],
  ['Persian', { key: '۲', code: 'Digit2' }, '2'],
  ['German', { key: 'z', code: 'KeyY', ctrlKey: true }, 'Ctrl+Z'],
  ['Turkish F', { key: 'ğ', code: 'KeyE' }, 'ğ'],
])('on a %s keyboard, %j is %s', (_, press, shortcut) => expect(shortcutOf(press)).toBe(shortcut));
