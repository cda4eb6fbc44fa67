/** Opens the pages that belong to no theory. */
import { tabs } from '../editor/tabs.svelte'
import LibraryPage from '../libraries/LibraryPage.svelte'
import CommandReference from './reference/CommandReference.svelte'
import KeyReference from './reference/KeyReference.svelte'
import PreludeBrowser from './reference/PreludeBrowser.svelte'
import SettingsPage from './SettingsPage.svelte'

export const showSettings = (): void => tabs.show('settings', 'Settings', SettingsPage, {})
export const showLibraries = (): void => tabs.show('libraries', 'Libraries', LibraryPage, {})
export const showKeys = (): void => tabs.show('keys', 'Commands and keys', KeyReference, {})
export const showCommandReference = (): void => tabs.show('commands', 'Prover commands', CommandReference, {})
export const showPrelude = (): void => tabs.show('prelude', 'Prelude', PreludeBrowser, {})
