FROM python:3.11-slim

WORKDIR /app
COPY requirements.txt ./
RUN python -m pip install --no-cache-dir -r requirements.txt
RUN useradd --uid 10001 --create-home recruit && install -d -o recruit -m 700 /data

COPY app.py ./
COPY .streamlit/config.toml .streamlit/
COPY pages pages/
COPY recruit_core recruit_core/
COPY sample_data sample_data/
# COPY keeps a clone's modes, and under a strict umask those would shut the app's user out.
RUN chmod -R a+rX .

USER recruit
VOLUME /data
ENV RECRUIT_DATA_DIR=/data
ENV STREAMLIT_SERVER_ADDRESS=0.0.0.0
ENV STREAMLIT_SERVER_PORT=8501
# Each visitor already has a thread, and more of them only cost memory.
ENV OPENBLAS_NUM_THREADS=1
ENV MALLOC_ARENA_MAX=2

EXPOSE 8501
HEALTHCHECK CMD ["python", "-c", "import os, urllib.request as r; r.urlopen('http://127.0.0.1:%s/_stcore/health' % os.environ['STREAMLIT_SERVER_PORT'])"]
CMD ["python", "-m", "streamlit", "run", "app.py", "--server.headless=true"]
