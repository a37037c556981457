// Command gen_asm writes the assembly, the entry points and the Go declarations of package asm.
// Arguments name the families to write; with none it writes them all.
package main

import (
	"log"
	"os"
	"path/filepath"
	"slices"

	"github.com/numtower/numtower/gen_asm/kernel"
)

// outputDir is relative to this module, where the command runs.
const outputDir = "../asm"

func main() {
	wanted := os.Args[1:]
	for _, name := range wanted {
		if !slices.ContainsFunc(families, func(f kernel.Family) bool { return f.Name == name }) {
			log.Fatalf("no family is named %q", name)
		}
	}
	for _, family := range families {
		if len(wanted) > 0 && !slices.Contains(wanted, family.Name) {
			continue
		}
		files, err := family.Render()
		if err != nil {
			log.Fatalf("%s: %v", family.Name, err)
		}
		for name, text := range files {
			if err := os.WriteFile(filepath.Join(outputDir, name), text, 0o644); err != nil {
				log.Fatal(err)
			}
		}
	}
}
