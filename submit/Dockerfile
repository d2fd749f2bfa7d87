# An image for Kubernetes. Build it in the checkout, after `mvn package`:
#   docker build -f submit/Dockerfile --build-arg SPARK_IMAGE=<your Spark image> -t <image> jobs/target
# The Spark image needs Spark 3.5 or 4, Java 17 or later, and the connector for your storage.
ARG SPARK_IMAGE
FROM ${SPARK_IMAGE}
COPY stiction-jobs.jar /opt/stiction/stiction-jobs.jar
