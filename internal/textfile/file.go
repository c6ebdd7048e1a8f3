// Package textfile reads and writes people's files.
//
// Reading never blocks on a pipe or a device and never takes more memory than it is allowed.
// Decoding is exact: text in an encoding that the bytes do not settle is an error, never a guess.
// Writing replaces a file whole or not at all. All of it takes time linear in the file's size.
//
// An error about a file reads "path: cause", and [errors.Unwrap] gives the cause alone.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

// TooLarge is the cause of the error for a file with more bytes than the caller allows.
type TooLarge struct{ Max int64 }

func (e *TooLarge) Error() string { return fmt.Sprintf("the file has more than %d bytes", e.Max) }

// Read returns the content of a regular file of at most maxBytes.
func Read(path string, maxBytes int64) ([]byte, error) {
	data, err := read(path, min(maxBytes, math.MaxInt64-1))
	return data, withPath(path, err)
}

func read(path string, maxBytes int64) ([]byte, error) {
	// Merely opening a device can have effects, so look first.
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if err := checkRegular(info); err != nil {
		return nil, err
	}
	// The path may have become a pipe since.
	f, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	info, err = f.Stat()
	if err != nil {
		return nil, err
	}
	if err := checkRegular(info); err != nil {
		return nil, err
	}
	if info.Size() > maxBytes {
		return nil, &TooLarge{maxBytes}
	}
	// The size is only a hint: files grow, and those of /proc claim to be empty.
	data := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	n, err := data.ReadFrom(io.LimitReader(f, maxBytes+1))
	if err != nil {
		return nil, err
	}
	if n > maxBytes {
		return nil, &TooLarge{maxBytes}
	}
	return data.Bytes(), nil
}

func checkRegular(info fs.FileInfo) error {
	switch mode := info.Mode(); {
	case mode.IsRegular():
		return nil
	case mode.IsDir():
		return errors.New("it is a folder, not a file")
	case mode&fs.ModeNamedPipe != 0:
		return errors.New("it is a pipe, not a regular file")
	case mode&fs.ModeDevice != 0:
		return errors.New("it is a device, not a regular file")
	}
	return errors.New("it is not a regular file")
}

// Replace makes data the content of the file at path, which need not exist. After a failure the
// file is as it was. The file keeps its permissions, and a symbolic link to it stays a link.
// A stream such as /dev/stdout cannot be replaced, so it is written to.
func Replace(path string, data []byte) error { return withPath(path, replace(path, data)) }

func replace(path string, data []byte) error {
	old, err := os.Stat(path)
	exists := err == nil
	switch {
	case !exists && !errors.Is(err, fs.ErrNotExist):
		return err
	case exists && old.IsDir():
		return checkRegular(old)
	case exists && !old.Mode().IsRegular():
		return appendTo(path, data)
	}
	path, err = followLinks(path)
	if err != nil {
		return err
	}
	if isDescriptor(path) {
		return appendTo(path, data)
	}
	mode := fs.FileMode(0o666)
	if exists {
		// A rename needs only the folder's permission, so check first that the file itself may be written.
		if err := appendTo(path, nil); err != nil {
			return err
		}
		mode = old.Mode().Perm()
	}

	name := filepath.Join(filepath.Dir(path), fmt.Sprintf(".regalia-%016x.tmp", rand.Uint64()))
	temp, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	_, err = temp.Write(data)
	if err == nil && exists {
		err = temp.Chmod(mode) // undoes the umask
	}
	if err == nil {
		err = temp.Sync()
	}
	err = closeAfter(temp, err)
	if err == nil {
		err = os.Rename(name, path)
	}
	if err != nil {
		os.Remove(name)
	}
	return err
}

func appendTo(path string, data []byte) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	_, err = f.Write(data)
	return closeAfter(f, err)
}

// closeAfter closes f and returns the first error.
func closeAfter(f *os.File, err error) error {
	if closing := f.Close(); err == nil {
		return closing
	}
	return err
}

// maxLinks is the longest chain of symbolic links that Linux follows.
const maxLinks = 40

// followLinks returns where path leads. Unlike [filepath.EvalSymlinks], it can end at a file that
// does not exist yet, and it stops at an open descriptor.
func followLinks(path string) (string, error) {
	for range maxLinks {
		folder, name := filepath.Split(path)
		folder, err := filepath.EvalSymlinks(folder + ".")
		if err != nil {
			return "", err
		}
		path = filepath.Join(folder, name)
		target, err := os.Readlink(path)
		if err != nil || isDescriptor(path) {
			return path, nil
		}
		path = target
		if !filepath.IsAbs(target) {
			path = folder + string(filepath.Separator) + target
		}
	}
	return "", syscall.ELOOP
}

// isDescriptor reports whether path names a file that a process has open, as /dev/stdout does
// when the output is redirected.
func isDescriptor(path string) bool {
	folder := filepath.Dir(path)
	return folder == "/dev/fd" || strings.HasPrefix(folder, "/proc/") && filepath.Base(folder) == "fd"
}

// withPath puts the user's path in place of the system call and the temporary file in an error.
func withPath(path string, err error) error {
	switch e := err.(type) {
	case nil:
		return nil
	case *fs.PathError:
		err = e.Err
	case *os.LinkError:
		err = e.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}
