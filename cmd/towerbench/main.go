// Towerbench checks numtower's speed and its results on the machine that runs it. With no arguments it prints a table
// against math/big within 30 seconds. The commands are described by --help, and in docs/towerbench.md.
package main

import (
	"os"

	"github.com/numtower/numtower/bench"
)

func main() { os.Exit(bench.Main(os.Args[1:])) }
