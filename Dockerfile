FROM python:3.12-slim

ENV PYTHONUNBUFFERED=1 PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1

# For names in Khmer, Myanmar and Thai. The other scripts' fonts come with the requirements.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends fonts-noto-core \
    && rm -rf /var/lib/apt/lists/*

WORKDIR /source
COPY requirements.txt .
RUN pip install --require-hashes -r requirements.txt
COPY . .
RUN pip install --no-deps .

RUN useradd --create-home --uid 10001 colonnade
USER colonnade
WORKDIR /home/colonnade
# Compile the checks now, so that no container has to when it starts.
RUN colonnade compile

EXPOSE 8000
CMD ["colonnade", "serve", "--host", "0.0.0.0", "--port", "8000"]
