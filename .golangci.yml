version: "2"

linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - errorlint
    - gocritic
    - misspell
    - nolintlint
    - revive
    - unconvert
    - usetesting
  settings:
    # Imports point down the layers of docs/architecture.md, and never up.
    depguard:
      rules:
        word:
          list-mode: strict
          files: ["**/internal/word/*.go", "!$test"]
          allow:
            - $gostd
        asm:
          list-mode: strict
          files: ["**/asm/*.go", "**/internal/ntt/residue/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/numtower/numtower/internal/word
            - github.com/numtower/numtower/internal/ntt/residue
            - golang.org/x/sys/cpu
        ntt:
          list-mode: strict
          files: ["**/internal/ntt/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/numtower/numtower/asm
            - github.com/numtower/numtower/internal/word
            - github.com/numtower/numtower/internal/ntt/residue
        nat:
          list-mode: strict
          files: ["**/internal/nat/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/numtower/numtower/asm
            - github.com/numtower/numtower/internal/word
            - github.com/numtower/numtower/internal/ntt
        limbs:
          list-mode: strict
          files: ["**/limbs/*.go", "**/limbs/bigint/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/numtower/numtower/asm
            - github.com/numtower/numtower/internal/word
            - github.com/numtower/numtower/internal/ntt
            - github.com/numtower/numtower/internal/nat
        values:
          list-mode: strict
          files: ["**/internal/{binfloat,cell,integer,numeral,rounding,valuekey,verbs,wire}/*.go", "**/tower/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/numtower/numtower/internal/
        above-tower:
          list-mode: strict
          files: ["**/tower/{equal,exact,numtype,width}/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/numtower/numtower/internal/
            - github.com/numtower/numtower/tower$
        money:
          list-mode: strict
          files: ["**/tower/money/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/numtower/numtower/internal/
            - github.com/numtower/numtower/tower$
            - github.com/numtower/numtower/tower/exact
            - github.com/bojanz/currency
        engine-is-ours:
          list-mode: lax
          files: ["**/asm/*.go", "**/internal/{nat,ntt,word}/**", "!$test"]
          deny:
            - pkg: math/big
              desc: math/big is for interop, tests and races
        testkit:
          list-mode: lax
          files: ["!$test", "!**/internal/testkit/*.go"]
          deny:
            - pkg: github.com/numtower/numtower/internal/testkit
              desc: it links the testing package
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    nolintlint:
      require-explanation: true
      require-specific: true

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

formatters:
  enable: [gofmt]
