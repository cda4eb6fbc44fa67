import { host } from '../connection/host'
import { showDialog } from '../widgets/overlays.svelte'
import FolderDialog from './FolderDialog.svelte'

/** Asks for a folder, and gives its path. */
export const chooseFolder = (title: string): Promise<string | undefined> =>
  host.chooseFolder?.(title) ?? showDialog(FolderDialog, { title })
