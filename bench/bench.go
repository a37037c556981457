// Package bench races numtower against its rivals, and verifies its results. It is the whole of the command
// towerbench, which docs/towerbench.md describes. The same cases run under go test, on every tier:
//
//	go test -bench . ./bench
//	go test -bench 'Mul$/bits=4096' -count 10 -tags gmp ./bench
//
// The module in bench/rivals adds the other Go libraries.
package bench

import "github.com/numtower/numtower/bench/internal/command"

// Main runs towerbench on the process's standard streams, with the arguments that follow the program's name, and
// returns the exit code. It handles Ctrl-C, and switches the tier and the threads of the whole program, so no other
// arithmetic may be running.
func Main(args []string) int { return command.Main(args) }
