name: ldsite
description: Check, publish or verify a linked-data site.

inputs:
  command:
    description: >-
      "publish" builds the site and deploys it to GitHub Pages, "check" checks a pull request, and "verify" tests the
      published IRIs. The default follows the event: check for a pull request, verify on a schedule, and else publish.
    default: ""
  config:
    description: The settings file, from the top of the repository.
    default: site.toml
  strict:
    description: If "true", warnings are errors.
    default: "false"

outputs:
  page_url:
    description: Where the site was published.
    value: ${{ steps.deploy.outputs.page_url }}

runs:
  using: composite
  steps:
    - uses: actions/setup-go@v7
      with:
        go-version: stable
        cache: false
    - name: Install ldsite
      id: install
      shell: bash
      env:
        COMMAND: ${{ inputs.command }}
      run: |
        case "${COMMAND:-$GITHUB_EVENT_NAME}" in
          check | pull_request) command=check ;;
          verify | schedule) command=verify ;;
          *) command=${COMMAND:-publish} ;;
        esac
        if [[ ! $command =~ ^(check|verify|publish)$ ]]; then
          echo "::error::The command must be check, publish or verify."
          exit 1
        fi
        echo "command=$command" >> "$GITHUB_OUTPUT"
        CGO_ENABLED=0 go build -C "$GITHUB_ACTION_PATH" -trimpath -o "$RUNNER_TEMP/bin/" ./cmd/ldsite
        echo "$RUNNER_TEMP/bin" >> "$GITHUB_PATH"
    - name: Check the data
      if: steps.install.outputs.command == 'check'
      shell: bash
      env:
        CONFIG: ${{ inputs.config }}
        STRICT: ${{ inputs.strict }}
        BASE: ${{ github.event.pull_request.base.sha }}
      run: ldsite check --config "$CONFIG" --strict="$STRICT" --format github --since "$BASE"
    - name: Summarise the changes
      if: ${{ !cancelled() && steps.install.outputs.command == 'check' && github.event.pull_request }}
      shell: bash
      env:
        CONFIG: ${{ inputs.config }}
        BASE: ${{ github.event.pull_request.base.sha }}
      # GitHub drops a summary of more than 1 MiB.
      run: |
        ldsite diff --config "$CONFIG" --format markdown "$BASE" > "$RUNNER_TEMP/changes.md"
        head -c 1000000 "$RUNNER_TEMP/changes.md" >> "$GITHUB_STEP_SUMMARY"
    - id: pages
      if: steps.install.outputs.command != 'check'
      uses: actions/configure-pages@v6
    - name: Build the site
      if: steps.install.outputs.command == 'publish'
      shell: bash
      env:
        CONFIG: ${{ inputs.config }}
        STRICT: ${{ inputs.strict }}
        SITE_URL: ${{ steps.pages.outputs.base_url }}
      run: ldsite build --config "$CONFIG" --strict="$STRICT" --url "$SITE_URL" --out "$RUNNER_TEMP/public"
    - if: steps.install.outputs.command == 'publish'
      uses: actions/upload-pages-artifact@v5
      with:
        path: ${{ runner.temp }}/public
        include-hidden-files: true # for .well-known/
    - id: deploy
      if: steps.install.outputs.command == 'publish'
      uses: actions/deploy-pages@v5
    - name: Test the published IRIs
      if: steps.install.outputs.command == 'verify'
      shell: bash
      env:
        CONFIG: ${{ inputs.config }}
        SITE_URL: ${{ steps.pages.outputs.base_url }}
      run: ldsite verify --config "$CONFIG" --url "$SITE_URL"
