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
          files: ["**/internal/{nat,threshold}/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/numtower/numtower/asm
            - github.com/numtower/numtower/internal/word
            - github.com/numtower/numtower/internal/ntt
            - github.com/numtower/numtower/internal/threshold
        engine:
          list-mode: strict
          files: ["**/internal/{float,fraction,gcd,lanes,power,prime,root,series,text}/**/*.go", "**/internal/{float,fraction,gcd,lanes,power,prime,root,series,text}/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/numtower/numtower/asm
            - github.com/numtower/numtower/internal/
        limbs:
          list-mode: strict
          files: ["**/limbs/*.go", "**/limbs/**/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/numtower/numtower/asm
            - github.com/numtower/numtower/internal/
            - github.com/numtower/numtower/limbs
        values:
          list-mode: strict
          files: ["**/tower/internal/*/*.go", "**/tower/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/numtower/numtower/internal/
            - github.com/numtower/numtower/tower/internal/
        above-tower:
          list-mode: strict
          files: ["**/tower/{exact,numtype,wasmgc,width}/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/numtower/numtower/internal/
            - github.com/numtower/numtower/tower$
            - github.com/numtower/numtower/tower/internal/
            - github.com/numtower/numtower/tower/equal$
            - github.com/numtower/numtower/tower/wasmgc/internal/
        equal:
          list-mode: strict
          files: ["**/tower/equal/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/numtower/numtower/internal/
            - github.com/numtower/numtower/tower$
            - github.com/numtower/numtower/tower/internal/
            - github.com/numtower/numtower/tower/exact
        money:
          list-mode: strict
          files: ["**/tower/money/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/numtower/numtower/internal/
            - github.com/numtower/numtower/tower$
            - github.com/numtower/numtower/tower/internal/
            - github.com/numtower/numtower/tower/exact
            - github.com/bojanz/currency
            - golang.org/x/text
        engine-is-ours:
          list-mode: lax
          files: ["**/asm/*.go", "**/internal/{float,fraction,gcd,lanes,nat,ntt,power,prime,root,series,text,word}/**", "!$test"]
          deny:
            - pkg: math/big
              desc: math/big is for interop, tests and races
        testkit:
          list-mode: lax
          files: ["!$test", "!**/internal/testkit/*.go"]
          deny:
            - pkg: github.com/numtower/numtower/internal/testkit$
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
