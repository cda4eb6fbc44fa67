/** The IPC channels between the preload script and the main process. */
export const CHANNELS = {
  /** The page has loaded, and needs a session of its own. */
  connect: 'entail:connect',
  message: 'entail:message',
  setMenus: 'entail:set-menus',
  menuCommand: 'entail:menu-command',
  chooseFolder: 'entail:choose-folder',
  saveExport: 'entail:save-export',
} as const
