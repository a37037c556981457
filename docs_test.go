package numtower_test

import (
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var (
	// A Go block, and the block of its output if one follows.
	snippetPattern = regexp.MustCompile("(?s)```go\n(.*?)```\n(?:\n```text\n(.*?)```)?")
	// A line that prints, with a comment that starts with what it prints.
	printedPattern = regexp.MustCompile(`(?m)^\s*fmt\.Print.*// (.*)$`)
)

// asProgram makes a fragment the body of main.
func asProgram(snippet string) string {
	if strings.HasPrefix(snippet, "package main") {
		return snippet
	}
	const root = "github.com/numtower/numtower/"
	program := "package main\n"
	for _, pkg := range []string{
		"fmt", "math/big", root + "limbs", root + "limbs/bigint", root + "limbs/bigfloat", root + "limbs/modular", root + "tower",
		root + "tower/equal", root + "tower/exact", root + "tower/money", root + "tower/numtype", root + "tower/width",
	} {
		if strings.Contains(snippet, path.Base(pkg)+".") {
			program += fmt.Sprintf("import %q\n", pkg)
		}
	}
	return program + "func main() {\n" + snippet + "}\n"
}

func TestSnippetsInTheDocsPrintWhatTheySay(t *testing.T) {
	if testing.Short() {
		t.Skip("builds a program for each snippet")
	}
	pages, _ := filepath.Glob("docs/*.md")
	for _, page := range append(pages, "README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range snippetPattern.FindAllStringSubmatch(strings.ReplaceAll(string(text), "\r\n", "\n"), -1) {
			t.Run(filepath.Base(page), func(t *testing.T) {
				t.Parallel()
				checkSnippet(t, match[1], match[2])
			})
		}
	}
}

func checkSnippet(t *testing.T, snippet, want string) {
	file := filepath.Join(t.TempDir(), "main.go")
	if err := os.WriteFile(file, []byte(asProgram(snippet)), 0o600); err != nil {
		t.Fatal(err)
	}
	command, problems := exec.CommandContext(t.Context(), "go", "run", file), new(strings.Builder)
	command.Stderr = problems
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%v\n%s\n%s", err, problems, snippet)
	}
	if want != "" {
		if string(output) != want {
			t.Errorf("the snippet prints\n%s\nand the page says\n%s", output, want)
		}
		return
	}
	lines, comments := strings.Split(strings.ReplaceAll(strings.TrimSpace(string(output)), "\u00a0", " "), "\n"), printedPattern.FindAllStringSubmatch(snippet, -1)
	if len(lines) != len(comments) {
		t.Fatalf("the snippet prints %d lines and explains %d\n%s", len(lines), len(comments), snippet)
	}
	for i, line := range lines {
		if comment := comments[i][1]; comment != line && !strings.HasPrefix(comment, line+", ") {
			t.Errorf("the snippet prints %q, and the page says %q", line, comment)
		}
	}
}
