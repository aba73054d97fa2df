// Pointers and strings remember the memory that they came from.
package main

import (
	"crypto/sha256"
	"fmt"
	"os"
	"unsafe"
)

type node struct {
	label string
	next  int
}

func (n *node) following() *node {
	return (*node)(unsafe.Add(unsafe.Pointer(n), n.next*int(unsafe.Sizeof(*n))))
}

type link struct{ to *link }

type job struct {
	id    int
	queue link
}

func ownerOf(l *link) *job {
	return (*job)(unsafe.Add(unsafe.Pointer(l), -int(unsafe.Offsetof(job{}.queue))))
}

func structs() {
	nodes := []node{{"a", 2}, {"b", -1}, {"c", -1}}
	first := &nodes[0]
	fmt.Println(first.following().label, first.following().following() == &nodes[1])
	more := [2]node{{"d", 1}, {"e", -1}}
	fmt.Println(more[1].following().label)
	j := &job{id: 7}
	head := link{&j.queue}
	fmt.Println(ownerOf(head.to) == j, ownerOf(head.to).id)
}

func texts() {
	buf := []byte("name=ada")
	text := unsafe.String(&buf[0], len(buf))
	value := text[5:]
	fmt.Println(unsafe.StringData(text) == &buf[0], unsafe.StringData(value) == &buf[5], unsafe.StringData(value) == &buf[4])
	fmt.Println(uintptr(unsafe.Pointer(unsafe.StringData(value))) - uintptr(unsafe.Pointer(&buf[1])))

	// An equal string is not the buffer.
	constant := unsafe.Slice(unsafe.StringData("name=ada"), 8)
	first := unsafe.StringData("name=ada")
	copy(buf, "XXXX")
	fmt.Println(string(constant), string(*first))
}

func overlong() {
	backing := []byte("only this exists\n")
	long := unsafe.Slice(&backing[0], 1<<32)
	long[0] = 'O'
	os.Stdout.Write(long[:17])
	fmt.Printf("%d %.4x %s\n", len(long), sha256.Sum256(long[5:9]), append([]byte(nil), long[5:9]...))
}

func main() {
	structs()
	texts()
	overlong()
}
