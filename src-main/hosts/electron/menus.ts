/** Turns the IDE's menus into native ones. */
import type { MenuItemConstructorOptions as NativeItem } from 'electron'
import { z } from 'zod'
import type { Menu, MenuItem } from '../../../shared/bridge'

const label = z.string().max(200)
const item = z.union([
  z.object({ separator: z.literal(true) }),
  z.object({
    command: label,
    label,
    accelerator: z
      .string()
      .regex(/^[!-~]{1,40}$/)
      .optional()
      .catch(undefined),
    enabled: z.boolean().optional(),
    checked: z.boolean().optional(),
  }),
])

export const menusSchema: z.ZodType<Menu[]> = z.array(z.object({ label, items: z.array(item).max(200) })).max(20)

const CLIPBOARD = (['cut', 'copy', 'paste', 'selectAll'] as const).map((role): NativeItem => ({
  role,
  registerAccelerator: false,
}))
/** On macOS a plain text field gets ⌘Z only through these. They are hidden, as the editors have their own items. */
const HISTORY = (['undo', 'redo'] as const).map((role): NativeItem => ({
  role,
  visible: false,
  acceleratorWorksWhenHidden: true,
}))

/** macOS ignores `registerAccelerator`. There the page sees a key first, and the menu gets those that it leaves. */
function nativeItem(item: MenuItem, run: (command: string) => void): NativeItem {
  if ('separator' in item) return { type: 'separator' }
  const { command, label, accelerator, enabled = true, checked } = item
  const type = checked === undefined ? 'normal' : 'checkbox'
  return { label, type, checked, enabled, accelerator, registerAccelerator: false, click: () => run(command) }
}

export function menuTemplate(menus: Menu[], run: (command: string) => void, platform: string): NativeItem[] {
  const editing = platform === 'darwin' ? [...CLIPBOARD, ...HISTORY] : CLIPBOARD
  const template: NativeItem[] = menus.map(({ label, items }) => ({
    label,
    submenu: [
      ...items.map((item) => nativeItem(item, run)),
      ...(label === 'Edit' ? [{ type: 'separator' as const }, ...editing] : []),
    ],
  }))
  // On macOS the clipboard keys work only through a menu.
  if (!menus.some((menu) => menu.label === 'Edit')) template.splice(1, 0, { label: 'Edit', submenu: editing })
  return platform === 'darwin' ? [{ role: 'appMenu' }, ...template, { role: 'windowMenu' }] : template
}
