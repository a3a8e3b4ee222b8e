/** The link over MQTT: the Paho client, TLS and an embedded broker. */
@NullMarked
package io.locospeed.transport.mqtt;

import org.jspecify.annotations.NullMarked;
