import { EditorState, type Extension } from '@codemirror/state'

let isLost = false

/** Without the service nothing can be saved or recorded, so from now on the editors take no more text. */
export const stopEditing = (): void => void (isLost = true)

export const whileConnected: Extension = EditorState.changeFilter.of(() => !isLost)
