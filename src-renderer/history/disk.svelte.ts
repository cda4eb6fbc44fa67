import { onNotification } from '../connection/client'

/** `version` grows whenever saved proofs or the history may have changed, so that a view can fetch them again. */
export const disk = $state({ version: 0 })

onNotification('context/diskChanged', () => disk.version++)
