/** How electron-builder packages the desktop application: `npm run package`. */
import type { Configuration } from 'electron-builder'

const config: Configuration = {
  appId: 'org.entail.ide',
  productName: 'Entail',
  directories: { output: 'release', buildResources: 'resources/icons' },
  artifactName: 'entail-${version}-${os}-${arch}.${ext}',
  files: ['dist/{electron,workers}/*.cjs', 'dist/renderer', 'resources', '!**/.entail', 'LICENSE'],
  // Worker threads are started from real files, and the prelude's files are opened in editors by their paths.
  asarUnpack: ['dist/workers', 'resources'],
  npmRebuild: false,
  publish: null,
  icon: 'resources/icons/icon.png',
  fileAssociations: [{ ext: 'pvs', name: 'PVS specification', mimeType: 'text/x-pvs', role: 'Editor' }],
  // Node's inspector stays available, because Playwright starts the installed application through it.
  electronFuses: {
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    onlyLoadAppFromAsar: true,
    grantFileProtocolExtraPrivileges: false,
    resetAdHocDarwinSignature: true,
  },
  // A Linux desktop matches the window to its launcher and icon by this name.
  extraMetadata: { desktopName: 'entail.desktop' },
  linux: { target: 'AppImage', executableName: 'entail', category: 'Development', syncDesktopName: true },
  // By default the launcher always passes `--no-sandbox`. The AppImage adds that itself where the system needs it.
  appImage: { executableArgs: [] },
  mac: { target: 'dmg', category: 'public.app-category.developer-tools' },
  win: { target: 'nsis' },
  // File associations need an installation for all users.
  nsis: { oneClick: false, perMachine: true, allowToChangeInstallationDirectory: true },
}

export default config
