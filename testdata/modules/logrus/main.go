package main

import (
	"io"
	"os"

	"github.com/sirupsen/logrus"
)

func main() {
	logrus.SetOutput(os.Stdout)
	logrus.SetFormatter(&logrus.TextFormatter{DisableTimestamp: true})
	logrus.WithFields(logrus.Fields{"id": 7, "path": "a b"}).Info("started")
	logrus.SetFormatter(&logrus.JSONFormatter{DisableTimestamp: true})
	logrus.WithError(io.EOF).Warnf("try %d", 2)
}
