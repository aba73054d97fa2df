// "load PORT SECONDS" asks server.go on loopback over 16 connections, checks each reply, and prints how many there were.
package main

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"strconv"
	"sync"
	"sync/atomic"
	"time"
)

const (
	connections = 16
	request     = "GET /items/42 HTTP/1.1\r\nHost: localhost\r\nUser-Agent: load\r\nAccept: */*\r\nAccept-Encoding: gzip\r\n\r\n"
	reply       = `{"id":"42","name":"ferry ticket","price":1250,"tags":["return","adult"]}` + "\n"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func main() {
	end := time.Now().Add(time.Duration(must(strconv.Atoi(os.Args[2]))) * time.Second)
	var replies atomic.Int64
	var clients sync.WaitGroup
	for range connections {
		clients.Go(func() {
			conn := must(net.Dial("tcp", "127.0.0.1:"+os.Args[1]))
			defer conn.Close()
			conn.SetDeadline(end.Add(30 * time.Second))
			for in := bufio.NewReader(conn); time.Now().Before(end); replies.Add(1) {
				must(io.WriteString(conn, request))
				if body := must(io.ReadAll(must(http.ReadResponse(in, nil)).Body)); string(body) != reply {
					panic("wrong reply: " + string(body))
				}
			}
		})
	}
	clients.Wait()
	fmt.Println(replies.Load())
}
