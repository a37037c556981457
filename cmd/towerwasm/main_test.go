package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/numtower/numtower/tower/wasmgc"
)

func towerwasm(args ...string) (status int, stdout, stderr string) {
	var out, problems strings.Builder
	status = run(args, &out, &problems)
	return status, out.String(), problems.String()
}

func TestWritesWhatTheFlagsAskFor(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out")
	want, _ := wasmgc.Text(wasmgc.EqualityLayout())
	status, _, _ := towerwasm("--layout", "equality", "--text", "-o", path)
	if got, _ := os.ReadFile(path); status != 0 || !bytes.Equal(got, want) {
		t.Errorf("status %d, and %d bytes of text for %d", status, len(got), len(want))
	}
	want, _ = wasmgc.Binary(wasmgc.TowerLayout())
	status, _, _ = towerwasm("-o", path)
	if got, _ := os.ReadFile(path); status != 0 || !bytes.Equal(got, want) {
		t.Errorf("status %d, and %d bytes in place of the text for %d", status, len(got), len(want))
	}
	if status, got, _ := towerwasm("-o", "-"); status != 0 || got != string(want) {
		t.Errorf("status %d, and %d bytes of output for %d", status, len(got), len(want))
	}
	if status, got, _ := towerwasm("--help"); status != 0 || got != usage {
		t.Errorf("status %d, and the help is %q", status, got)
	}
}

func TestABadCommandLineIsStatus2(t *testing.T) {
	t.Chdir(t.TempDir())
	for line, want := range map[string]string{
		"": "-o FILE is required", "-o": "needs an argument", "--txt -o x": "-txt", "-o x y": `"y"`, "--layout lisp -o x": `unknown layout "lisp"`,
	} {
		status, _, problems := towerwasm(strings.Fields(line)...)
		if files, _ := os.ReadDir("."); status != 2 || !strings.Contains(problems, want) || len(files) > 0 {
			t.Errorf("%q: status %d, files %v, %s", line, status, files, problems)
		}
	}
}

func TestAFailedWriteLeavesNothing(t *testing.T) {
	dir := t.TempDir()
	// The last name is too long, so it fails only at the renaming, after all the bytes are written.
	for _, path := range []string{dir, filepath.Join(dir, "missing", "out"), filepath.Join(dir, strings.Repeat("x", 300))} {
		status, _, problems := towerwasm("-o", path)
		if files, _ := os.ReadDir(dir); status != 1 || !strings.Contains(problems, "can't write "+path) || len(files) > 0 {
			t.Errorf("status %d, files %v, %s", status, files, problems)
		}
	}
}

func TestALinkIsFollowed(t *testing.T) {
	target, link := filepath.Join(t.TempDir(), "target"), filepath.Join(t.TempDir(), "link")
	if os.WriteFile(target, nil, 0o600) != nil || os.Symlink(target, link) != nil {
		t.Skip("no symbolic links here")
	}
	before, _ := os.Stat(target)
	status, _, _ := towerwasm("-o", link)
	if after, err := os.Stat(target); status != 0 || err != nil || after.Size() == 0 || after.Mode() != before.Mode() {
		t.Errorf("status %d, and the target is %v, %v", status, after, err)
	}
}
