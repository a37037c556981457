//go:build unix

package towergo

import (
	"os"
	"syscall"
)

// become replaces this process, so that signals, streams and the exit status are the program's own.
func become(path string, args []string) (status int, err error) {
	return 0, &os.PathError{Op: "exec", Path: path, Err: syscall.Exec(path, append([]string{path}, args...), os.Environ())}
}
