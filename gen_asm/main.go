// Command gen_asm writes the assembly, the entry points and the Go declarations of package asm.
package main

import (
	"log"
	"os"
	"path/filepath"
)

// outputDir is relative to this module, where the command runs.
const outputDir = "../asm"

func main() {
	for _, family := range families {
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
