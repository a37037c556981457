// Package towergo runs the go command with the engine inside math/big.
//
// It keeps a mirror of the user's GOROOT in their cache: real folders, and links to the files. There, some functions of
// math/big start with a test that hands long operands to the files of _hooks, and the engine lies below
// math/big/internal. The go command runs with that GOROOT, and otherwise as it would have.
//
// An overlay would not do: the assembler and vet need each package's folder on disk, and the go command refuses to
// overlay a downloaded toolchain.
package towergo
