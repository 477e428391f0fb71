name: Windows

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  windows:
    runs-on: windows-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm test
      - run: npm run test:electron
      - run: npm run dist

      - name: Install for this user, and try the installed app
        shell: pwsh
        run: |
          $setup = Get-Item release/*-setup.exe
          Start-Process $setup.FullName -ArgumentList '/S' -Wait
          $installed = Get-Item "$env:LOCALAPPDATA/Programs/surgeplan/Surgeplan.exe"
          npm run smoke -- $installed.FullName

      - name: Unpack the zip under a Chinese name with spaces, and try it
        shell: pwsh
        run: |
          $folder = Join-Path $env:RUNNER_TEMP '疾控 中心'
          Expand-Archive (Get-Item release/*-portable.zip).FullName $folder
          npm run smoke -- (Join-Path $folder 'Surgeplan.exe')

      - uses: actions/upload-artifact@v4
        with:
          name: surgeplan-windows
          path: |
            release/*-setup.exe
            release/*-portable.zip
          if-no-files-found: error
