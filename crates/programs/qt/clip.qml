import QtQuick 2.0

// Qt Quick clips to a rotated item with the stencil buffer.
Rectangle {
    width: 300; height: 300
    color: "#1a3366"

    Rectangle {
        anchors.centerIn: parent
        width: 190; height: 190
        rotation: 20
        clip: true
        gradient: Gradient {
            GradientStop { position: 0; color: "gold" }
            GradientStop { position: 1; color: "crimson" }
        }

        Item {
            x: 70; y: 60
            width: 180; height: 110
            rotation: 35
            clip: true

            Rectangle { x: -40; y: -40; width: 260; height: 190; color: "teal" }
            Text { x: -8; y: 20; text: "clipped twice"; color: "white"; font.pixelSize: 32 }
        }
    }
}
