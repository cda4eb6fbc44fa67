# Builds the three installers, installs each, and starts what was installed. A tag also drafts a release.
name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  installer:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npm run package

      - name: Install and start on Linux
        if: runner.os == 'Linux'
        # The AppImage itself, on a system left as it comes: under X11, then with the argument of older launchers, then Wayland.
        run: |
          sudo apt-get update && sudo apt-get install -y libfuse2t64 weston
          xvfb-run -a npx tsx scripts/check-desktop.ts release/*.AppImage
          xvfb-run -a npx tsx scripts/check-desktop.ts release/*.AppImage --no-sandbox
          export XDG_RUNTIME_DIR="$(mktemp -d)" WAYLAND_DISPLAY=entail XDG_SESSION_TYPE=wayland
          weston --backend=headless --socket=entail &
          timeout 30 sh -c 'until [ -S "$XDG_RUNTIME_DIR/entail" ]; do sleep 1; done'
          npx tsx scripts/check-desktop.ts release/*.AppImage

      - name: Install and start on macOS
        if: runner.os == 'macOS'
        run: |
          hdiutil attach release/*.dmg -mountpoint "$RUNNER_TEMP/image" -nobrowse
          ditto "$RUNNER_TEMP/image/Entail.app" "$RUNNER_TEMP/Entail.app"
          npx tsx scripts/check-desktop.ts "$RUNNER_TEMP/Entail.app/Contents/MacOS/Entail"

      - name: Install and start on Windows
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          Start-Process (Get-Item release/*.exe).FullName -ArgumentList '/S' -Wait
          npx tsx scripts/check-desktop.ts "$env:ProgramFiles/Entail/Entail.exe"

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ runner.os }}
          path: |
            release/*.AppImage
            release/*.dmg
            release/*.exe
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag'
    needs: installer
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: installers
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" installers/* --draft --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
