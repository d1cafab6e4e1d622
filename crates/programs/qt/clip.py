"""An ordinary PyQt5 program on OpenGL ES. `quick` shows a clipped Qt Quick scene, and `widget` a QOpenGLWidget."""

import ctypes
import os
import sys
from pathlib import Path

from PyQt5.QtCore import Qt, QUrl
from PyQt5.QtGui import QColor, QLinearGradient, QOpenGLContext, QPainter, QPainterPath, QSurfaceFormat
from PyQt5.QtQuick import QQuickView
from PyQt5.QtWidgets import QApplication, QLabel, QOpenGLWidget, QVBoxLayout, QWidget

GL_RENDERER = 0x1F01


def print_renderer() -> None:
    address = int(QOpenGLContext.currentContext().getProcAddress(b"glGetString"))
    get_string = ctypes.CFUNCTYPE(ctypes.c_char_p, ctypes.c_uint)(address)
    print("GL_RENDERER:", get_string(GL_RENDERER).decode(), flush=True)


class Ring(QOpenGLWidget):
    """Draws in a context of its own, to a texture that the window's context composes with the other widgets."""

    def initializeGL(self) -> None:
        print_renderer()

    def paintGL(self) -> None:
        ring = QPainterPath()
        ring.addEllipse(20, 10, 230, 210)
        ring.addEllipse(90, 60, 100, 80)
        gradient = QLinearGradient(0, 0, 250, 220)
        gradient.setColorAt(0, QColor("gold"))
        gradient.setColorAt(1, QColor("crimson"))
        painter = QPainter(self)
        painter.fillRect(self.rect(), QColor("#1a3366"))
        painter.setClipPath(ring)
        painter.fillRect(self.rect(), gradient)
        painter.drawText(10, 170, "This line is longer than the ring is wide")
        painter.end()


def quick() -> QQuickView:
    view = QQuickView()
    view.sceneGraphInitialized.connect(print_renderer, Qt.ConnectionType.DirectConnection)
    view.setSource(QUrl.fromLocalFile(str(Path(__file__).resolve().with_suffix(".qml"))))
    return view


def widget() -> QWidget:
    window = QWidget()
    layout = QVBoxLayout(window)
    layout.addWidget(QLabel("A QOpenGLWidget"))
    layout.addWidget(Ring(), stretch=1)
    window.resize(300, 300)
    return window


def main() -> int:
    if sys.argv[1:] not in (["quick"], ["widget"]):
        print("usage: clip.py quick|widget", file=sys.stderr)
        return 2
    # On X11, Qt prefers GLX and desktop OpenGL.
    os.environ["QT_XCB_GL_INTEGRATION"] = "xcb_egl"
    surface_format = QSurfaceFormat()
    surface_format.setRenderableType(QSurfaceFormat.RenderableType.OpenGLES)
    QSurfaceFormat.setDefaultFormat(surface_format)
    application = QApplication(sys.argv)
    window = quick() if sys.argv[1] == "quick" else widget()
    window.show()
    return application.exec()


if __name__ == "__main__":
    sys.exit(main())
